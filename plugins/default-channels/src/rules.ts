/** Tags the lines that match. */
export interface TagRule {
  readonly name: string;
  /** A line that it tags. */
  readonly example: string;
  readonly tag: string;
  readonly match: RegExp;
}

/** Sends tagged lines to a channel. */
export interface RouteRule {
  readonly name: string;
  readonly description: string;
  readonly when: string;
  readonly to: string;
}

/** Early, so that a player's triggers can test these tags, yet with room to get in before them. */
export const PRIORITY = 10;

// A speaker's name holds no quote or colon except inside a word, so nobody can forge a tell by saying one.
const WHO = String.raw`(?:[^'":]|\b[':]\b){1,60}?`;
const QUOTE = `(?:,? ['"]|: )`;
const PARTY = '(?:party|group|team)';
const SHOUTS = 'gossip|chat|shout|holler|yell|auction|congrat|grat|question|answer|music|quote|OOC';
const BLOWS =
  'hit|pierce|pound|bite|claw|sting|whip|maul|bludgeon|blast|stab|backstab|kick|cleave|slice|graze|massacre';
/** These take "es" when someone else does them. */
const HISSING_BLOWS = 'miss|slash|crush|bash|smash|punch|thrash|scratch';
const BLOW_END = String.raw`[^":]{1,90}[.!](?: [(\[]\d+[)\]])?$`;

const tags = (tag: string, name: string, example: string, source: string, flags = ''): TagRule => ({
  name,
  example,
  tag,
  match: new RegExp(source, flags),
});

export const tagRules: readonly TagRule[] = [
  tags(
    'tell',
    'tell-heard',
    "Arvo tells you 'hi'",
    String.raw`^${WHO} (?:tells you\b(?! that | to )|(?:asks|whispers to|replies to) you${QUOTE}|replies: )`,
  ),
  tags(
    'tell',
    'tell-sent',
    "You tell Arvo 'hi'",
    `^You (?:tell|told|ask|reply to|whisper to) (?!(?:the|your) ${PARTY})${WHO}${QUOTE}`,
  ),
  tags(
    'say',
    'say-heard',
    "Arvo says 'hi'",
    String.raw`^(?![\[(<])${WHO} (?:says|asks|exclaims)(?: (?:to|in) ${WHO})?${QUOTE}`,
  ),
  tags('say', 'say-sent', "You say 'hi'", `^You (?:say|ask|exclaim)(?: (?:to|in) ${WHO})?${QUOTE}`),
  tags('chat', 'chat-verb', "Arvo gossips 'hi'", `^${WHO} (?:${SHOUTS})s?${QUOTE}`),
  tags(
    'chat',
    'chat-after-name',
    'Arvo [sales]: hi',
    String.raw`^[^\s'":]+ [\[<{(](?!${PARTY}\b)[a-z][\w+-]*[\]>})]: `,
    'i',
  ),
  tags(
    'chat',
    'chat-before-name',
    '[Newbie] Arvo: hi',
    String.raw`^[\[<(](?!${PARTY}\b)[a-z][\w+-]*[\]>)]:? [^\s:]+(?: says)?${QUOTE}`,
    'i',
  ),
  tags('party', 'party-verb', "Arvo tells the group 'hi'", `^${WHO} tells? (?:the|your) ${PARTY}${QUOTE}`),
  tags('party', 'party-label', 'Arvo [party]: hi', String.raw`^(?:[^\s'":]+ )?[\[<{(]${PARTY}[\]>})]:? `, 'i'),
  tags(
    'combat',
    'combat-yours',
    'You slash the orc.',
    `^You (?:barely )?(?:${BLOWS}|${HISSING_BLOWS}|dodge|parry) ${BLOW_END}`,
  ),
  tags(
    'combat',
    'combat-others',
    'The orc misses you.',
    `^(?=[A-Z])${WHO} (?:(?:${BLOWS}|dodge)s|(?:${HISSING_BLOWS})es|parries) ${BLOW_END}`,
  ),
  tags(
    'combat',
    'combat-death',
    'The orc is dead!',
    String.raw`^${WHO} (?:is (?:dead|DEAD)(?:!|, R\.I\.P)|is (?:mortally wounded|incapacitated)|died\.$)|^You (?:killed|have slain) `,
  ),
];

export const routeRules: readonly RouteRule[] = [
  { name: 'to-main', description: 'Every line goes to main.', when: '*', to: 'main' },
  { name: 'to-chat', description: 'All talk is copied to chat.', when: 'tell or say or chat or party', to: 'chat' },
  { name: 'to-party', description: 'Party talk is copied to party.', when: 'party', to: 'party' },
  { name: 'to-combat', description: 'Fighting is copied to combat.', when: 'combat or battle', to: 'combat' },
];
