import { declareClass } from '../../runtime/java-class.ts';
import { JavaObject } from '../../runtime/values.ts';
import { define, defineConstants, instancesOf } from '../define.ts';

const LOCALE = declareClass('java.util.Locale');

/** The signs that a locale writes numbers with. */
export interface Signs {
  decimal: string;
  group: string;
}

/** A locale changes only the signs in numbers. Names of months and days are always English. */
export class Locale extends JavaObject {
  constructor(
    readonly language: string,
    readonly country = '',
  ) {
    super(LOCALE);
  }

  get signs(): Signs {
    const english = { decimal: '.', group: ',' };
    if (this.language === 'en' || !/^[a-z]{2,3}$/i.test(this.language)) return english;
    const parts = new Intl.NumberFormat([this.language, 'en']).formatToParts(12345.6);
    const sign = (type: keyof Signs): string => parts.find(part => part.type === type)?.value ?? english[type];
    return { decimal: sign('decimal'), group: sign('group') };
  }
}

declare module '../signature.ts' {
  interface Natives {
    Locale: Locale;
  }
}

export const DEFAULT_LOCALE = new Locale('en', 'US');

defineConstants(LOCALE, {
  US: DEFAULT_LOCALE,
  UK: new Locale('en', 'GB'),
  ENGLISH: new Locale('en'),
  GERMAN: new Locale('de'),
  GERMANY: new Locale('de', 'DE'),
  FRENCH: new Locale('fr'),
  FRANCE: new Locale('fr', 'FR'),
  ROOT: new Locale(''),
});

define(LOCALE, instancesOf(Locale)).with({
  'new(String, String=)': (language, country) => new Locale(language, country),
  'static getDefault()': () => DEFAULT_LOCALE,
  'getLanguage()': self => self.language,
  'getCountry()': self => self.country,
  'toString()': ({ language, country }) => (country ? `${language}_${country}` : language),
});
