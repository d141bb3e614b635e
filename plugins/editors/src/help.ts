import { definePlugin, PluginsChanged } from '@mudlark/kernel';
import { Commands, type RegisteredCommand } from '@mudlark/pipeline';
import { Panels } from '@mudlark/ui-web';
import { addTool } from './tool.ts';

export type HelpState = readonly Pick<RegisteredCommand, 'name' | 'usage' | 'description' | 'details' | 'owner'>[];

export const helpBrowser = definePlugin({
  name: 'help-browser',
  description: 'Searches the manual and the commands.',
  needs: [Panels, Commands],
  setup(mud) {
    addTool(mud, {
      name: 'help',
      title: 'Help',
      export: 'Help',
      priority: 200,
      follows: [PluginsChanged],
      state: (): HelpState =>
        mud.commands.list().map(({ name, usage, description, details, owner }) => ({
          name,
          usage,
          description,
          details,
          owner,
        })),
    });
  },
});
