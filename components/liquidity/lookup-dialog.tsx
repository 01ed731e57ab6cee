import { useState, type ReactNode } from 'react';
import { usePortfolio } from '@/components/portfolio/context';
import { BlockNote, ReadState } from '@/components/portfolio/read-state';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Segmented } from '@/components/ui/segmented';
import { shortAddress } from '@/lib/amounts/format';
import type { PositionRef } from '@/lib/pools/positions/read';
import { PositionActions } from './position-actions';
import { PositionCard } from './position-card';
import { usePosition } from './use-positions';

const VERSIONS = [
  { value: '3', label: 'Uniswap V3' },
  { value: '4', label: 'Uniswap V4' },
] as const;

export default function LookupDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { view, change } = usePortfolio();
  const [version, setVersion] = useState<'3' | '4'>('3');
  const [text, setText] = useState('');
  const [asked, setAsked] = useState<{ id?: bigint }>();
  const ref: PositionRef | undefined =
    asked?.id === undefined ? undefined : { version: version === '3' ? 3 : 4, id: asked.id };
  const reading = usePosition(ref, view.block);

  return (
    <Dialog flush title="Find a position" description="Anyone’s, by the number of its token." onClose={onClose}>
      <form
        className="flex flex-col gap-3 p-4"
        onSubmit={(event) => {
          event.preventDefault();
          const [, digits] = /^#?(\d{1,77})$/.exec(text.trim()) ?? [];
          setAsked({ id: digits === undefined ? undefined : BigInt(digits) });
        }}
      >
        <Segmented label="Version" value={version} options={VERSIONS} onChange={setVersion} />
        <Field
          label="Position id"
          inputMode="numeric"
          value={text}
          onChange={({ target }) => setText(target.value)}
          error={asked && !ref && <span role="alert">An id is a whole number, such as 1234.</span>}
        />
        <Button type="submit" size="lg" variant="primary">
          Find
        </Button>
      </form>
      {ref && (
        <div className="border-t px-1">
          <ReadState what="the position" source="node" reading={reading}>
            {({ block, position }) => (
              <>
                <PositionCard position={position}>
                  {view.block === undefined && <PositionActions position={position} />}
                </PositionCard>
                <div className="flex flex-wrap items-center justify-between gap-x-3 px-3 pb-3">
                  <BlockNote block={block} source="node" />
                  <Button
                    size="sm"
                    variant="ghost"
                    className="-mx-2"
                    title={position.owner}
                    onClick={() => {
                      change({ account: position.owner });
                      onClose();
                    }}
                  >
                    View owner {shortAddress(position.owner)}
                  </Button>
                </div>
              </>
            )}
          </ReadState>
        </div>
      )}
    </Dialog>
  );
}
