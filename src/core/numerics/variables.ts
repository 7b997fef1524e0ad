/** One column of a table, NaN where it has no value, with the name that messages give it. */
export interface Variable {
  name: string;
  values: Float64Array;
}

/** The variables on the rows where `keeps` holds. */
export function selectRows<Each extends Variable>(
  variables: Each[],
  keeps: (row: number) => boolean,
): Each[] {
  const rows = new Int32Array(variables[0].values.length);
  let count = 0;
  for (let row = 0; row < rows.length; row++) if (keeps(row)) rows[count++] = row;
  if (count === rows.length) return variables;
  return variables.map((variable) => {
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) values[i] = variable.values[rows[i]];
    return { ...variable, values };
  });
}

/** The variables on the rows where all of them have a value. */
export function completeRows<Each extends Variable>(variables: Each[]): Each[] {
  return selectRows(variables, (row) => variables.every(({ values }) => !Number.isNaN(values[row])));
}
