import { onScopeDispose, watch } from 'vue';
import { desktop, service } from '../host/host';
import { useNotices } from '../stores/notices';
import { useProject } from '../stores/project';
import { coalesce } from '../util/async';
import { useDocument } from './document';
import { hasTypedText, settleTypedText } from './form/typing';

const DISK_POLL_MILLISECONDS = 2000;

/** Keeps unsaved work from a crash, a closed window, and another program that writes the file. */
export function useSafekeeping(): void {
  const doc = useDocument();
  const project = useProject();
  const notices = useNotices();

  const keep = coalesce(() =>
    notices.attempt('Unsaved changes cannot be kept for recovery', async () => {
      if (doc.path) await service.keepRecovery(doc.path, doc.dirty ? doc.json : null);
    }),
  );
  watch(
    // A save clears what was kept, even of an edit that came too late for it.
    () => [doc.path, doc.json, doc.saved],
    ([path], [before]) => {
      // Changes that wait to be restored are kept until there are newer ones.
      if (path === before && (doc.dirty || !project.recovered)) void keep();
    },
  );

  watch(
    () => doc.dirty || hasTypedText(),
    (unsaved) => desktop?.setUnsaved(unsaved),
    { immediate: true },
  );
  desktop?.onClosing(() => {
    settleTypedText();
    return project.mayLeave();
  });
  window.addEventListener('beforeunload', (event) => {
    settleTypedText();
    if (doc.dirty && !desktop) event.preventDefault();
  });

  const poll = coalesce(() => project.lookAtDisk().catch(() => undefined));
  const timer = setInterval(() => document.hidden || void poll(), DISK_POLL_MILLISECONDS);
  onScopeDispose(() => clearInterval(timer));
}
