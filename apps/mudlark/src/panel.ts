// `mudlark/panel`. These are the types for an editor: the page supplies the module itself.
export * from '@mudlark/ui-web/panel';
