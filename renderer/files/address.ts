export const isAddress = (source: string): boolean => /^[a-z]{2,}:\/\//i.test(source);
