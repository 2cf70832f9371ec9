import './importer.css';
import { type ReactElement, useState } from 'react';
import { importFiles, type Review, titleOf, useReview } from '../../client/sources/open-file.ts';
import { Modal } from '../kit/modal.tsx';
import { GlimpseTable } from './glimpse-table.tsx';
import { Preview } from './preview.tsx';

function close(): void {
  useReview.setState({ review: undefined });
}

function open(review: Review): void {
  close();
  void importFiles(review);
}

/** Asks the one thing that a file leaves open, or lets the user change all of how it is read. */
export default function ReviewDialog(): ReactElement | undefined {
  const review = useReview((state) => state.review);
  // What was chosen for one file must not hold for another that is dropped on the dialog.
  const [seen, setSeen] = useState({ review, count: 0 });
  if (seen.review !== review) setSeen({ review, count: seen.count + 1 });
  return review && <Choices key={seen.count} review={review} />;
}

function Choices({ review }: { readonly review: Review }): ReactElement {
  const [wantsAll, setWantsAll] = useState(false);
  const { asked, glimpse, options } = review;
  return (
    <Modal title={`Open ${titleOf(review)}`} className="review" onClose={close}>
      {asked && asked.answers.length > 0 && !wantsAll ? (
        <div className="dialog-body">
          <p className="question">{asked.message}</p>
          {glimpse && <GlimpseTable glimpse={glimpse} />}
          <div className="button-row">
            {asked.answers.map(({ value, label }) => (
              <button
                key={value}
                type="button"
                className="button primary"
                onClick={() => open({ ...review, options: { ...options, [asked.topic]: value } })}
              >
                {label}
              </button>
            ))}
            <button type="button" className="button end" onClick={() => setWantsAll(true)}>
              All options
            </button>
          </div>
        </div>
      ) : (
        <Preview review={review} onOpen={open} />
      )}
    </Modal>
  );
}
