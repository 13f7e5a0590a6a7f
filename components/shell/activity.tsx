import { LoaderCircle } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useScreen } from '../../src/session/screen.ts';
import { engine } from '../jobs/engine.ts';
import { Button } from '../ui/button.tsx';

/** Milliseconds of work before it is worth mentioning. */
const NOTICEABLE = 250;

function Progress() {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const start = performance.now();
    const timer = setInterval(() => setSeconds(Math.round((performance.now() - start) / 1000)), 1000);
    return () => clearInterval(timer);
  }, []);
  return (
    <span className="action-group">
      <span className="progress" role="progressbar" aria-label="Working" />
      {seconds > 0 && <span className="node-count">Working for {seconds} s</span>}
      <Button className="stop" icon={LoaderCircle} variant="outlined" onClick={() => engine.stop()}>
        Stop
      </Button>
    </span>
  );
}

/** While work takes a while: a moving bar under the header, the time so far, and Stop. */
export function Activity() {
  const busy = useScreen((screen) => screen.busy);
  const [isSlow, setSlow] = useState(false);
  // One piece of work follows another with hardly a gap, which should not make the button blink.
  useEffect(() => {
    const timer = setTimeout(() => setSlow(busy), busy ? NOTICEABLE : 60);
    return () => clearTimeout(timer);
  }, [busy]);
  return isSlow && <Progress />;
}
