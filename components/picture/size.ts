/** The shape that chats expect of a link's picture. */
export const PICTURE_SIZE = { width: 1200, height: 630 };
