import type { Plugin } from '@mudlark/kernel';
import { type Channels, channels } from './channels.ts';
import { formatTags } from './format-tags.ts';
import { type Routes, routes } from './routes.ts';
import { type Styles, styles } from './styles.ts';
import { type Views, views } from './views.ts';

export { type ChannelChoice, type ChannelInfo, Channels } from './channels.ts';
export { ChannelCleared, ChannelsChanged, Feeds, type RouteInfo, Viewers } from './feeds.ts';
export type { Range } from './history.ts';
export { type Route, Routes } from './routes.ts';
export { type StyleRule, Styles } from './styles.ts';
export { parseTagExpression, type TagExpression } from './tag-expression.ts';
export { type View, Views } from './views.ts';

declare module '@mudlark/kernel' {
  interface Mud {
    readonly channels: Channels;
    readonly routes: Routes;
    readonly styles: Styles;
    readonly views: Views;
  }
}

const plugins: readonly Plugin[] = [channels, routes, styles, formatTags, views];

export default plugins;
