// Answers lines of pairs as "bzisect pairs -" does, so that its graders can judge the package.
import {createInterface} from 'node:readline';

import {combine, intersect, Surface} from 'bzisect';

const snakeCase = hit => Object.fromEntries(Object.entries(hit).map(([key, value]) =>
  [key.replace(/[A-Z]/g, letter => `_${letter.toLowerCase()}`), value]));

for await (const line of createInterface({input: process.stdin})) {
  const {id, op, a, b, eps} = JSON.parse(line);
  const other = Array.isArray(b?.points?.[0][0]) ? new Surface(b) : b;
  console.log(JSON.stringify(op ? {id, path: `${combine(op, a, b, {eps})}`} :
    {id, hits: intersect(a, other, eps).map(snakeCase)}));
}
