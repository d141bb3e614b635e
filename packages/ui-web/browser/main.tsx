import './styles/index.css';
import { render } from 'preact';
import { liveRegion } from './announcer.ts';
import { App } from './app.tsx';
import { applyFrame, reportFocus, sessions } from './client.ts';
import { followKeyboard } from './input/keyboard.ts';
import { openLink } from './link.ts';
import { followSettings } from './look.ts';
import { signCreatedStyles } from './nonce.ts';

signCreatedStyles();
followSettings();
followKeyboard();
reportFocus();

// xterm measures its font once, so the font must be there first.
await document.fonts.load('14px "JetBrains Mono Variable"').catch(() => {});

const root = Object.assign(document.createElement('div'), { id: 'app' });
document.body.append(root, liveRegion);
render(<App />, root);
openLink(applyFrame, () => sessions.value.flatMap(session => session.bookmarks()));
