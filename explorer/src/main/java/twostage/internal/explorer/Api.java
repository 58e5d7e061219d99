package twostage.internal.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twostage.base.Spelling;
import twostage.figures.Picture;
import twostage.internal.draw.Style;
import twostage.lab.Progress;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Model;
import twostage.settings.Target;
import twostage.settings.Time;

/** What the page can ask for. */
final class Api {
  private static final int MOST_CHANNELS = 32;

  /** A request for a run or a map; {@code number} rises with each that a tab makes. */
  private record Asked(
      @Nullable String tab,
      long number,
      @Nullable Choice choice,
      boolean frames,
      @Nullable List<Integer> known,
      @Nullable Scene scene,
      @Nullable String format) {}

  private final Starts starts;
  private final Uploads uploads;

  /** A tab that was closed is forgotten in time. */
  private final Map<String, Channel> channels =
      new LinkedHashMap<>(16, 0.75f, true) {
        private static final long serialVersionUID = 1;

        @Override
        protected boolean removeEldestEntry(Map.Entry<String, Channel> eldest) {
          return size() > MOST_CHANNELS;
        }
      };

  private final BoardEvents board;

  Api(Starts starts, Uploads uploads, BoardEvents board) {
    this.board = board;
    this.starts = starts;
    this.uploads = uploads;
  }

  /** Returns whether there is such a call. */
  boolean answer(String call, Reply reply) throws IOException {
    switch (call) {
      case "alive" -> reply.send(200, true);
      case "setup" -> reply.send(200, setup());
      case "starts" -> reply.send(200, starts.all().stream().map(Api::describe).toList());
      case "learners" -> reply.send(200, board.setup());
      case "settings" ->
          reply.send(
              200,
              "text/plain; charset=utf-8",
              board.settings(reply.json(Choice.class)).getBytes(UTF_8));
      case "run", "pin", "map", "score", "figure" -> stream(call, reply.json(Asked.class), reply);
      case "upload" ->
          reply.send(
              200,
              dropped(
                  uploads.add(
                      reply.parameter("name").replaceAll("(?s).*[/\\\\]", ""),
                      reply.body(Uploads.MOST_BYTES),
                      reply.parameter("as").equals("overlay"))));
      case "dropped" -> reply.send(200, dropped(reply.parameter("id")));
      case "script" ->
          reply.send(
              200,
              "text/plain; charset=utf-8",
              new ScriptWriter(starts, uploads).write(reply.json(Scene.class)).getBytes(UTF_8));

      default -> {
        return false;
      }
    }
    return true;
  }

  private Map<String, ?> setup() {
    return Map.of(
        "controls",
        Map.of(
            "rate",
            Control.of(Model.RATE),
            "spiking",
            Control.of(Model.SPIKING),
            "learner",
            Control.of(Model.LEARNER)),
        "starts",
        starts.ready().stream().map(Api::describe).toList(),
        "timescales",
        MapEvents.TIMESCALES.stream().map(Time::value).toList(),
        "mostBytes",
        Uploads.MOST_BYTES,
        "colours",
        IntStream.range(0, 7).mapToObj(k -> MapEvents.css(Style.series(k, 7))).toList(),
        "scale",
        IntStream.rangeClosed(0, 8).mapToObj(k -> MapEvents.css(Style.scale(k / 8.0))).toList());
  }

  private static Map<String, ?> describe(Start start) {
    return Map.of(
        "title",
        start.title(),
        "model",
        start.experiment().model().name().toLowerCase(Locale.ROOT),
        "own",
        List.copyOf(unusual(start.experiment()).keySet()));
  }

  /** The settings that differ from their model's defaults. */
  private static Map<String, String> unusual(Experiment e) {
    Map<String, String> texts = new LinkedHashMap<>();
    e.values()
        .forEach(
            (key, value) -> {
              if (!key.defaultIn(e.model()).equals(Optional.of(value))) {
                texts.put(key.name(), key.format(value));
              }
            });
    return texts;
  }

  private void stream(String kind, Asked asked, Reply reply) {
    Choice choice = Objects.requireNonNullElseGet(asked.choice, () -> new Choice(null, null, null));
    Channel channel;
    synchronized (channels) {
      channel =
          channels.computeIfAbsent(
              kind + Spelling.brief(String.valueOf(asked.tab)), name -> new Channel());
    }
    channel.run(
        asked.number,
        reply::event,
        send -> {
          if (kind.equals("score")) {
            board.stream(choice, send);
            return;
          }
          if (kind.equals("figure")) {
            draw(asked, send);
            return;
          }
          Experiment e = choice.experiment(starts, uploads);
          if (kind.equals("map")) {
            MapEvents.stream(e, Objects.requireNonNullElse(asked.known, List.of()), send);
            return;
          }
          Map<String, String> values = new LinkedHashMap<>();
          e.values()
              .forEach(
                  (key, value) -> {
                    String given = choice.set().getOrDefault(key.name(), "");
                    values.put(
                        key.name(),
                        key.type() == Target.class && given.startsWith(Uploads.PREFIX)
                            ? uploads.get(given).label()
                            : key.format(value));
                  });
          new RunEvents(e, send).stream(channel, values, asked.frames);
        });
    reply.event(Map.of("type", "end"));
  }

  private void draw(Asked asked, Consumer<Map<String, ?>> send) {
    Picture picture =
        Objects.requireNonNullElseGet(asked.scene, () -> new Scene(null, null, 0, 0, false))
            .draw(
                starts,
                uploads,
                new Progress() {
                  @Override
                  public void update(double done, String status) {
                    send.accept(Map.of("type", "progress", "share", done));
                  }
                });
    byte[] bytes =
        "pdf".equals(asked.format)
            ? picture.pdf()
            : "svg".equals(asked.format) ? picture.svg().getBytes(UTF_8) : picture.png(300);
    send.accept(Map.of("type", "file", "bytes", Base64.getEncoder().encodeToString(bytes)));
  }

  /** A song comes with the circuit that can learn it. */
  private Map<String, ?> dropped(String id) {
    Uploads.Upload upload = uploads.get(id);
    Map<String, String> circuit =
        upload.song() == null ? new HashMap<>() : unusual(upload.song().experiment());
    circuit.put(Keys.program.target.name(), id);
    return Map.of(
        "id",
        id,
        "name",
        upload.label(),
        "song",
        upload.song() != null,
        "set",
        circuit,
        "columns",
        upload.points() == null
            ? List.of()
            : upload.points().numericColumns().stream()
                .map(column -> column.asDoubleArray())
                .toList());
  }
}
