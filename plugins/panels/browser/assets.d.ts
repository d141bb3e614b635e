declare module '*.css';

declare module '@iconify-json/game-icons/*' {
  const outline: string;
  export default outline;
}
