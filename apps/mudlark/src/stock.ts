import ansi from '@mudlark/ansi';
import batmud from '@mudlark/batmud';
import beanshell from '@mudlark/beanshell';
import channels from '@mudlark/channels';
import commands from '@mudlark/commands';
import defaultChannels from '@mudlark/default-channels';
import editors from '@mudlark/editors';
import game from '@mudlark/game';
import type { Plugin } from '@mudlark/kernel';
import logging from '@mudlark/logging';
import panels from '@mudlark/panels';
import pipeline from '@mudlark/pipeline';
import protocols from '@mudlark/protocols';
import scriptHost, { editorSupport } from '@mudlark/script-host';
import telnet from '@mudlark/transport-telnet';
import websocket from '@mudlark/transport-websocket';
import triggers from '@mudlark/triggers';
import web from '@mudlark/ui-web';

/** The plugins of the stock build, without a view. Where priorities tie, they run in this order. */
export const stock: readonly Plugin[] = [
  pipeline,
  telnet,
  websocket,
  ansi,
  channels,
  triggers,
  commands,
  defaultChannels,
  game,
  protocols,
  batmud,
  logging,
  web,
  panels,
  editors,
  beanshell,
  scriptHost,
  editorSupport(import.meta.url),
].flat();
