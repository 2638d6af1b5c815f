// Requests to the program that serves this page.
import { find } from "./dom.js";

/**
 * Throws an Error with the program's own words.
 * @param {string} resource
 * @param {URLSearchParams | Record<string, string | number>} parameters
 */
export async function request(resource, parameters = {}) {
  const query = parameters instanceof URLSearchParams ? parameters : new URLSearchParams(Object.entries(parameters).map(([name, value]) => [name, `${value}`]));
  // A refusal would be an error in the console, although a mistyped name is nothing unusual.
  const response = await fetch(`${resource}?${query}`, { headers: { "Nonsep-Faults": "header" } }).catch(() => {
    throw new Error("nonsep has ended. Start it again, and open the address that it prints.");
  });
  if (!response.ok || response.headers.has("Nonsep-Fault")) throw new Error(await response.text());
  return response;
}

/**
 * @param {string} resource
 * @param {URLSearchParams | Record<string, string | number>} parameters
 */
export async function ask(resource, parameters = {}) {
  return (await request(resource, parameters)).json();
}

/**
 * Shows why it failed, if it does.
 * @param {() => Promise<unknown>} task
 */
export function attempt(task) {
  find("#fault").textContent = "";
  task().catch((error) => (find("#fault").textContent = error.message));
}
