// What a FISH name is made of, as parts of a regular expression with the u flag.

/** For use within brackets. */
export const NAME_CHARACTERS = String.raw`\p{L}\d_$`;
export const NAME_PATTERN = String.raw`[\p{L}_$][${NAME_CHARACTERS}]*`;
