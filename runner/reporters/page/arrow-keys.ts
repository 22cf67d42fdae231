const MOVES: Readonly<Record<string, readonly [down: number, right: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

function clamp(index: number, { length }: readonly unknown[]): number {
  return Math.max(0, Math.min(index, length - 1));
}

/** Makes a table of buttons one stop for Tab, within which the arrow keys move. */
export function steerByArrowKeys(table: HTMLTableElement): void {
  const rows = [...table.rows].map((row) => [...row.querySelectorAll('button')]);
  const rest = (stop: unknown): void => {
    for (const button of rows.flat()) button.tabIndex = button === stop ? 0 : -1;
  };
  rest(rows[1]?.[0]);

  rows.forEach((buttons, row) =>
    buttons.forEach((button, column) => {
      button.addEventListener('focus', () => rest(button));
      button.addEventListener('keydown', (event) => {
        const move = MOVES[event.key];
        if (!move || event.altKey || event.metaKey) return;
        event.preventDefault();
        rows[clamp(row + move[0], rows)]?.[clamp(column + move[1], buttons)]?.focus();
      });
    }),
  );
}
