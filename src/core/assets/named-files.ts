import { parseUrl } from '../../utils/urls.js';
import { REQUEST_FAILED, StatusError } from './fetch.js';

/** The URL with the query of the first model URL that has one and is on the same origin. */
function withQueryOf(url: string, modelUrls: readonly string[]): string | undefined {
  const file = parseUrl(url, url);
  const model = modelUrls
    .map((address) => parseUrl(address, address))
    .find((model) => model?.search && model.origin === file?.origin);
  if (!file || !model || file.search === model.search) return undefined;
  file.search = file.search ? `${file.search}&${model.search.slice(1)}` : model.search;
  return file.href;
}

/** A refusal that lacks CORS headers reaches the page as a request that failed. */
function mayBeRefusal(error: unknown): boolean {
  if (error instanceof StatusError) return error.status === 401 || error.status === 403;
  return error instanceof Error && error.message.startsWith(REQUEST_FAILED);
}

/**
 * Loads a file that a model names. A signature in the model's query often covers its whole folder,
 * so a file that is refused gets one more try with that query.
 */
export async function loadNamedFile<T>(
  url: string,
  modelUrls: readonly string[],
  load: (url: string) => Promise<T>,
): Promise<T> {
  try {
    return await load(url);
  } catch (error) {
    const signed = mayBeRefusal(error) && withQueryOf(url, modelUrls);
    if (!signed) throw error;
    return load(signed);
  }
}
