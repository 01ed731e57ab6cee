/** Characters that steer a terminal or that hide or reorder text, and accents that belong to no script. */
const HIDDEN = /[\p{C}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\p{Script=Inherited}]/gu;
/** No script piles more marks than three on a letter. */
const PILED = /(\p{M}{3})\p{M}+/gu;

/** Anyone's text as one line that shows all that it holds, of at most `most` characters. */
export function plainText(text: string, most: number): string {
  const spaced = text.normalize().replace(/[\t\n\r]/g, ' ');
  const characters = [...spaced.replace(HIDDEN, '').replace(PILED, '$1').replace(/\s+/g, ' ').trim()];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : characters.join('');
}

/** For repeating what was typed or linked in a message. There is room for two addresses. */
export const quoted = (text: string): string => `"${plainText(text, 90)}"`;
