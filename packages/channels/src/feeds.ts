import { event, extensionPoint } from '@mudlark/kernel';

/** A route, as it is listed. */
export interface RouteInfo {
  readonly name: string | undefined;
  readonly when: string;
  /** The tags that `when` mentions. */
  readonly tags: readonly string[];
  readonly to: readonly string[];
  readonly only: boolean;
  readonly default: boolean;
  /** The name of the plugin or script that added it. */
  readonly owner: string;
}

/** The rules that feed channels. Whatever does the routing contributes here, so that channels can list them. */
export const ListedRoutes = extensionPoint<RouteInfo>('listed-routes');

/** Whatever shows channels in windows contributes here, so that channels can list them. */
export const Viewers = extensionPoint<{ windowsShowing(channel: string): string[] }>('viewers');

/** Heard after a channel, a route or a tag has appeared or gone. */
export const ChannelsChanged = event('channels-changed');

/** Heard, with the channel's name, after its history has been cleared. */
export const ChannelCleared = event<string>('channel-cleared');
