package twostage.internal.study;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import twostage.fit.Fit;
import twostage.internal.output.OutputPlan;
import twostage.settings.Experiment;

/**
 * What one script asks to have written.
 *
 * @param sources the script, then what it imports and reads, each with its SHA-256
 * @param values its experiments, sweeps and fits
 */
public record ScriptOutputs(
    Map<Path, String> sources, Collection<Object> values, List<PlannedOutput> pieces) {
  void addTo(OutputPlan outputs) {
    pieces.forEach(piece -> piece.addTo(outputs));
    outputs.readsScripts(sources.keySet());
    for (Object value : values) {
      if ((value instanceof Fit fit ? fit.base() : value) instanceof Experiment e) {
        outputs.reads(e.files().values());
      }
    }
  }
}
