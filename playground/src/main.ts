// Puts the page together.
import {setUpChoices} from './choices';
import {Compiler, describeFault} from './compiler';
import {notify} from './dom';
import {setUpCommands} from './editing/commands';
import {setUpHelp} from './editing/help';
import {ClassMarker} from './exercises/marking';
import {setUpShippedExercises} from './exercises/opening';
import {ExerciseSetter} from './exercises/setting';
import {Task} from './exercises/task';
import {setUpExtensions} from './extensions';
import {setUpHeader} from './header';
import {setUpDownloads} from './keeping/downloads';
import {firstExample, setUpExamples} from './keeping/examples';
import {setUpFiles} from './keeping/files';
import {setUpLibrary} from './keeping/library';
import {openLink, setUpSharing} from './keeping/sharing';
import {Runner} from './running/runner';
import {setUpDiagram} from './views/diagram';
import {setUpInside} from './views/inside';
import {setUpWords} from './words';
import {Workspace} from './workspace';

setUpWords();
setUpHeader();
try {
  const compiler = new Compiler();
  const workspace = new Workspace((await compiler.ask('choices', {})).json);
  compiler.stop();
  const runner = new Runner(workspace);
  setUpChoices(workspace);
  setUpCommands(workspace);
  setUpExtensions(workspace);
  setUpHelp(workspace);
  setUpDiagram(workspace, runner);
  setUpInside(workspace);
  setUpExamples(workspace, runner);
  setUpFiles(workspace);
  setUpLibrary(workspace);
  setUpDownloads(workspace);
  setUpSharing(workspace);
  setUpShippedExercises(workspace);
  new Task(workspace, runner);
  new ExerciseSetter(workspace);
  new ClassMarker(workspace);
  notify();
  await openLink(workspace, () => workspace.start(firstExample()));
  document.body.inert = false;
} catch (fault) {
  notify(describeFault(fault));
}
