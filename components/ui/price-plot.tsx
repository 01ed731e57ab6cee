import type { ReactNode } from 'react';

interface PricePlotProps {
  label: string;
  /** Where the pointer is, if over it. Without one, the dashed line marks the middle. */
  pointer: number | undefined;
  onPointer: (place: number | undefined) => void;
  children: ReactNode;
}

/** A drawing around a price, stretched to its box. Places run from 0 to 100 both ways. */
export function PricePlot({ label, pointer, onPointer, children }: PricePlotProps): ReactNode {
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox="0 0 100 100"
      preserveAspectRatio="none"
      onPointerMove={({ clientX, currentTarget }) => {
        const { left, width } = currentTarget.getBoundingClientRect();
        onPointer((100 * (clientX - left)) / width);
      }}
      onPointerLeave={() => onPointer(undefined)}
      className="min-h-0 w-full flex-1 basis-0 border-b fill-none stroke-[1.5] *:[vector-effect:non-scaling-stroke]"
    >
      {children}
      <path d={`M${pointer ?? 50},0V100`} strokeDasharray="3 3" className="stroke-muted stroke-1" />
    </svg>
  );
}
