const KEY = 'riparian-token';

function keepTokenFromAddress(): boolean {
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (token === null) return false;
  sessionStorage.setItem(KEY, token);
  history.replaceState(null, '', location.pathname);
  return true;
}

/** Moves the token out of the address bar, into storage that only this tab and port can read. */
export function claimToken(): string {
  keepTokenFromAddress();
  // A new link pasted into this tab differs only in its fragment, which loads nothing by itself.
  addEventListener('hashchange', () => {
    if (keepTokenFromAddress()) location.reload();
  });
  return sessionStorage.getItem(KEY) ?? '';
}
