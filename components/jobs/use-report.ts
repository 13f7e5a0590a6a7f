import { useEffect } from 'react';
import { NO_REPORT, type ToolReport, useScreen } from '../../src/session/screen.ts';

/** Publishes a panel's problems and highlights to the shell, for as long as the panel is shown. Memoise the report. */
export function useReport(report: ToolReport): void {
  useEffect(() => {
    useScreen.setState({ report });
    return () => useScreen.setState({ report: NO_REPORT });
  }, [report]);
}
