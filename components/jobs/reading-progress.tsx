import { useEffect, useState } from 'react';
import type { SessionFile } from '../../src/session/session.ts';
import { formatSize } from '../ui/wording.ts';

/** Mount it for as long as a file is being parsed. The parser cannot say how far it has come, so this counts seconds. */
export function ReadingProgress({ file }: { file: SessionFile }) {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const start = performance.now();
    const timer = setInterval(() => setSeconds(Math.round((performance.now() - start) / 1000)), 1000);
    return () => clearInterval(timer);
  }, []);
  return (
    <span className="node-count">
      Reading {formatSize(file.content.length)}…{seconds > 0 && ` ${seconds} s`}
    </span>
  );
}
