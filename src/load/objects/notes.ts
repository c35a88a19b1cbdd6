import type { ReaderGuess } from '../../read/features/layer.js';

/** What reading one layer has to tell the user. */
export interface Notes {
  /** What was chosen for them. A choice that is in doubt is left off, since a filled-in study would state it as a fact. */
  guesses: ReaderGuess[];
  /** Each reads after the file's name. */
  warnings: string[];
  /** Why the layer cannot support a pass. Each reads after "But", and names the key that settles it where one does. */
  doubts: string[];
}
