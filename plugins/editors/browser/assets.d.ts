declare module '*.css';

/** The pages under docs/, cut into sections when this package is built. */
declare module 'manual:sections' {
  const sections: readonly import('./help.tsx').Section[];
  export default sections;
}
