package twostage.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.cli.options.LabOptions;
import twostage.cli.options.OutOption;
import twostage.cli.terminal.Terminal;
import twostage.internal.runs.SongRun;
import twostage.internal.runs.Written;

@Command(
    description =
        "Teach a circuit or a learner a recorded song, and write what it sings early, midway and at the end.",
    footer = "  twostage song finch.wav --from 500 --to 1500 --out finch")
final class SongCommand implements Runnable {
  @CommandLine.Parameters(paramLabel = "FILE", description = "A WAV, RF64 or EvTAF .cbin file.")
  Path file;

  @Option(names = "--from", paramLabel = "MS", description = "Where the song starts in the file.")
  double from;

  @Option(names = "--to", paramLabel = "MS", description = "Where it ends; at most 60 s later.")
  double to = Double.POSITIVE_INFINITY;

  @Option(
      names = "--audio-channel",
      paramLabel = "N",
      description =
          "Which channel of the file has the song, from 0. Default: the loudest above 375 Hz.")
  @Nullable Integer audioChannel;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Change a setting of the circuit, or take a learner, as in --set learner=songbird.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--channels",
      split = ",",
      paramLabel = "NAME",
      description =
          "What is learned, out of loudness, pitch, entropy and centre. Default: loudness,centre.")
  List<String> channels = new ArrayList<>();

  @Option(
      names = "--syllables",
      paramLabel = "FILE",
      description =
          "Onsets and offsets to mark: a table, Audacity's labels, a TextGrid or a .not.mat file.")
  @Nullable Path syllables;

  @Mixin OutOption out;
  @Mixin LabOptions lab;

  @Override
  public void run() {
    Written written =
        new SongRun(file, from, to, audioChannel, channels, syllables, assignments)
            .write(lab.lab(), out.folder);
    Terminal.list(written.files());
    System.out.println(written.result());
  }
}
