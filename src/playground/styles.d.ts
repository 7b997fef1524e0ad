// Importing a style sheet adds it to the page: see the CSS rule in src/build/base.ts.
declare module "*.css";
