// Requests to the program that serves this page.
import { find } from "./dom.js";

/**
 * Throws an Error with the program's own words.
 * @param {string} resource
 * @param {Setting[]} settings
 */
export async function request(resource, settings) {
  const query = `${new URLSearchParams(settings)}`;
  // A refusal would be an error in the console, although a mistyped name is nothing unusual.
  const headers = { "Nonsep-Faults": "header" };
  const sent = query.length > 4000 ? fetch(resource, { headers, method: "POST", body: query }) : fetch(`${resource}?${query}`, { headers });
  const response = await sent.catch(() => {
    throw new Error("nonsep has ended. Start it again, and open the address that it prints.");
  });
  if (!response.ok || response.headers.has("Nonsep-Fault")) throw new Error(await response.text());
  return response;
}

/**
 * @param {string} resource
 * @param {Setting[]} settings
 * @param {Record<string, string | number | undefined>} more Those that are undefined are left out.
 */
export async function ask(resource, settings, more) {
  const given = Object.entries(more).filter(([, value]) => value !== undefined);
  return (await request(resource, [...settings, ...given.map(([name, value]) => /** @type {Setting} */ ([name, `${value}`]))])).json();
}

/** @param {string} text */
export function tell(text) {
  find("#fault").textContent = text;
}

let queue = Promise.resolve();

/**
 * After the tasks before it, since it may build on them. Shows why it failed, if it does.
 * @param {() => Promise<unknown>} task
 */
export function attempt(task) {
  queue = queue.then(task).then(() => {}, (error) => tell(error.message));
}
