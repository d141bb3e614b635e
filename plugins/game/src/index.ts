export { type ActionTemplates, type ActionValues, GameActions } from './actions.ts';
export { game as default } from './plugin.ts';
export { Game, GameActionsChanged, GameChanged } from './service.ts';
export type {
  Cast,
  Character,
  Effect,
  Fields,
  GameState,
  GameUpdate,
  Item,
  PartyMember,
  Room,
  Target,
  Vitals,
} from './state.ts';
