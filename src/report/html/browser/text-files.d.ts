/** Files that the build bundles as text. */
declare module '*.css' {
  const text: string;
  export default text;
}
declare module '*/NOTICE' {
  const text: string;
  export default text;
}
declare module '*/LICENSE' {
  const text: string;
  export default text;
}
declare module '*/LICENSE-d3' {
  const text: string;
  export default text;
}
