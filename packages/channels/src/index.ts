import type { Plugin } from '@mudlark/kernel';
import { type Channels, channels } from './channels.ts';
import { formatTags } from './format-tags.ts';
import { type Routes, routes } from './routes.ts';
import { type Styles, styles } from './styles.ts';
import { type Views, views } from './views.ts';

export { type ChannelInfo, Channels } from './channels.ts';
export { ChannelCleared, ChannelsChanged, ListedRoutes, type RouteInfo, Viewers } from './feeds.ts';
export type { LineRange } from './history.ts';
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

/** The plugins that route and style lines by their tags, and keep the history of each channel. */
const plugins: readonly Plugin[] = [channels, routes, styles, formatTags, views];

export default plugins;
