// Choices that belong to the reader, not to a program.

// A browser may refuse storage altogether, or have no more room.
export function attempt<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export function preference(name: string): string | undefined {
  return attempt(() => localStorage.getItem(`whilec.${name}`)) ?? undefined;
}

export function setPreference(name: string, value: string): void {
  attempt(() => localStorage.setItem(`whilec.${name}`, value));
}
