/** Characters that steer a terminal, or that hide, reorder or pile up on their neighbours. */
const HIDDEN = /[\p{C}\p{M}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu;

/** Anyone's text as one line that shows all that it holds, of at most `most` characters. */
export function plainText(text: string, most: number): string {
  const characters = [
    ...text
      .replace(/[\t\n\r]/g, ' ')
      .replace(HIDDEN, '')
      .replace(/\s+/g, ' ')
      .trim(),
  ];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : characters.join('');
}

/** For repeating what was typed or linked in a message. There is room for two addresses. */
export const quoted = (text: string): string => `"${plainText(text, 90)}"`;
