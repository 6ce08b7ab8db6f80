// The playground's bundle takes style sheets as text.
declare module '*.css' {
  const text: string;
  export default text;
}
