import { byId, copyOnClick } from './dom';
import { showCode } from './highlight';
import { startOracle } from './oracle/page';
import { startTheme } from './theme';
import { startWatch } from './watch/page';
import { startYours } from './yours/page';

const example = byId('example');
showCode(example, example.textContent ?? '');
copyOnClick(byId('copy-example'), () => example.textContent ?? '');

startTheme();
startWatch();
startYours();
startOracle();

// offline.html has the solver inside it, and nothing to keep.
if (!document.getElementById('wasm')) {
  navigator.serviceWorker?.register('service-worker.js').then(
    () => navigator.serviceWorker.ready.then(() => (byId('kept').hidden = false)),
    () => undefined, // Some private windows refuse. The site then needs the network.
  );
}
