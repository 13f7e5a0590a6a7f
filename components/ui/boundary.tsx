import { Bug } from 'lucide-react';
import { Component, type ReactNode, Suspense } from 'react';
import { Button } from './button.tsx';
import { EmptyState } from './notice.tsx';

/** Waits for a part of the screen to load, and keeps its faults from reaching the rest. */
export class Boundary extends Component<{ name: string; children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { fault: error instanceof Error ? error.message : String(error) };
  }

  override render() {
    const { fault } = this.state;
    if (fault === undefined) return <Suspense fallback={<div className="spacer" />}>{this.props.children}</Suspense>;
    const retry = (
      <Button variant="outlined" onClick={() => this.setState({ fault: undefined })}>
        Try again
      </Button>
    );
    return (
      <EmptyState icon={Bug} title={`${this.props.name} ran into a fault`} actions={retry}>
        Your files are safe. {fault}
      </EmptyState>
    );
  }
}
