import { InputError } from '../../base/errors.js';

export function damaged(cause: string, file: string, place?: string): InputError {
  return new InputError(`the file is cut short or damaged (${cause}). Download or export it again.`, {
    file,
    place,
  });
}

export function unsupported(cause: string, file: string): InputError {
  return new InputError(
    `${cause}. Convert it with: gdal_translate -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE in.tif out.tif`,
    { file },
  );
}
