/** The engine's advice names the command line's flags, where the page has a field. */
const ASIDE =
  / \(--(?:column-missing|columns|create-topic|encoding|header|names|no-header|sample \d+|skip-lines(?:, --delimiter)?|trials N)\)/g;

/** The page always means the data set, so a folder of the same name is no concern. */
export const isForCommandLine = (warning: string): boolean =>
  warning.includes(' is read as the data set of that name.');

export function withoutFlags(message: string): string {
  return message
    .replace(ASIDE, '')
    .replace('use --learner tree', 'choose the single tree')
    .replace(' Use --only.', ' Untick columns instead.');
}
