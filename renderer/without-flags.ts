/** The engine's advice names the command line's flags, where the page has a field. */
const ASIDE =
  / \(--(?:columns|create-topic|encoding|header|names|no-header|sample \d+|skip-lines(?:, --delimiter)?|trials N)\)/g;

export function withoutFlags(message: string): string {
  return message
    .replace(ASIDE, '')
    .replace('use --learner tree', 'choose the single tree')
    .replace(' Use --only.', ' Untick columns instead.');
}
