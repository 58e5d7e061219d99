package twostage.internal.jupyter;

import com.google.gson.JsonParseException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.ShellChannel;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.messages.Header;
import org.dflib.jjava.jupyter.messages.KernelTimestamp;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.jspecify.annotations.Nullable;
import org.zeromq.ZMQ;
import twostage.InputException;
import twostage.Product;
import twostage.base.TextFile;
import twostage.internal.cells.Evaluator;
import twostage.internal.cells.Hints;
import twostage.internal.cells.Output;
import twostage.internal.cells.Workspace;
import twostage.internal.notebook.Ipynb;
import twostage.lab.Progress;

/**
 * Speaks version 5.3 of Jupyter's messaging protocol. This is the only class that knows
 * jjava-jupyter, and it takes just the sockets, signatures and requests from it: that library's own
 * replies lack fields that the protocol requires.
 */
public final class JupyterKernel {
  private static final String PROTOCOL = "5.3";
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSSX", Locale.ROOT)
          .withZone(ZoneOffset.UTC);
  private static final long QUEUE_WAIT_MILLIS = 30;

  private final String session = UUID.randomUUID().toString();
  private final JupyterConnection connection;
  private final CompletableFuture<Evaluator> evaluator;
  private final CountDownLatch shutDown = new CountDownLatch(1);
  private final ExecutorService publisher = Executors.newSingleThreadExecutor();
  private int count;
  private boolean aborting;

  private JupyterKernel(JupyterConnection connection, Workspace workspace) {
    this.connection = connection;
    // Clients give up on a kernel that is slow to say who it is.
    evaluator = CompletableFuture.supplyAsync(() -> new Evaluator(workspace));
  }

  /** Serves a client until it asks for a shutdown, or its process ends. */
  public static void serve(Path connectionFile, Workspace workspace) throws InterruptedException {
    JupyterConnection connection;
    try {
      connection =
          new JupyterConnection(KernelConnectionProperties.parse(TextFile.read(connectionFile)));
    } catch (GeneralSecurityException | JsonParseException e) {
      throw new InputException(
          TextFile.name(connectionFile) + " is not a usable connection file: " + e.getMessage(), e);
    }
    JupyterKernel kernel = new JupyterKernel(connection, workspace);
    kernel.register();
    connection.connect();
    Optional<ProcessHandle> client =
        client(System.getenv("JPY_PARENT_PID"), System.getProperty("os.name"));
    while (!kernel.shutDown.await(1, TimeUnit.SECONDS)
        && client.map(ProcessHandle::isAlive).orElse(true)) {
      Thread.onSpinWait();
    }
    // Lets the last messages leave.
    Thread.sleep(200);
  }

  /**
   * The process whose end is the kernel's too. On Windows, Jupyter passes a handle that Java cannot
   * use.
   */
  static Optional<ProcessHandle> client(@Nullable String parent, String system) {
    return parent == null || system.startsWith("Windows") || !parent.matches("\\d{1,18}")
        ? Optional.empty()
        : ProcessHandle.of(Long.parseLong(parent));
  }

  private void register() {
    on(
        MessageType.KERNEL_INFO_REQUEST,
        MessageType.KERNEL_INFO_REPLY,
        request ->
            Map.of(
                "protocol_version",
                PROTOCOL,
                "implementation",
                Ipynb.KERNEL,
                "implementation_version",
                Product.version(),
                "help_links",
                List.of(),
                "banner",
                "twostage "
                    + Product.version()
                    + ". Try learningCurve(rateModel()), or settings().",
                "language_info",
                Map.of(
                    "name",
                    "java",
                    "version",
                    Runtime.version().toString(),
                    "mimetype",
                    "text/x-java",
                    "file_extension",
                    ".jsh",
                    "pygments_lexer",
                    "java",
                    "codemirror_mode",
                    "text/x-java")));
    on(
        MessageType.IS_COMPLETE_REQUEST,
        MessageType.IS_COMPLETE_REPLY,
        request ->
            evaluator.join().isComplete(request.getCode())
                ? Map.of("status", "complete")
                : Map.of("status", "incomplete", "indent", "  "));
    on(
        MessageType.COMPLETE_REQUEST,
        MessageType.COMPLETE_REPLY,
        request -> {
          String code = request.getCode();
          int cursor = inChars(code, request.getCursorPos());
          Hints.Completions found = evaluator.join().hints().complete(code, cursor);
          return Map.of(
              "matches",
              found.words(),
              "cursor_start",
              code.codePointCount(0, found.from()),
              "cursor_end",
              code.codePointCount(0, cursor),
              "metadata",
              Map.of());
        });
    on(
        MessageType.INSPECT_REQUEST,
        MessageType.INSPECT_REPLY,
        request -> {
          Optional<String> text =
              evaluator
                  .join()
                  .hints()
                  .describe(request.getCode(), inChars(request.getCode(), request.getCursorPos()));
          return Map.of(
              "found",
              text.isPresent(),
              "data",
              text.map(t -> Map.of("text/plain", t)).orElse(Map.of()),
              "metadata",
              Map.of());
        });
    on(
        MessageType.HISTORY_REQUEST,
        MessageType.HISTORY_REPLY,
        request -> Map.of("history", List.of()));
    on(
        MessageType.COMM_INFO_REQUEST,
        MessageType.COMM_INFO_REPLY,
        request -> Map.of("comms", Map.of()));
    on(
        MessageType.INTERRUPT_REQUEST,
        MessageType.INTERRUPT_REPLY,
        request -> {
          if (evaluator.isDone()) {
            evaluator.join().interrupt();
          }
          return Map.of();
        });
    on(
        MessageType.SHUTDOWN_REQUEST,
        MessageType.SHUTDOWN_REPLY,
        request -> {
          shutDown.countDown();
          return Map.of("restart", request.isRestart());
        });
    // There are no comm targets, so each comm is closed at once.
    connection.setHandler(
        MessageType.COMM_OPEN_COMMAND,
        (env, message) -> {
          busyUntilDone(env);
          publish(
              env,
              MessageType.COMM_CLOSE_COMMAND,
              Map.of("comm_id", message.getContent().getCommID(), "data", Map.of()));
        });
    connection.setHandler(MessageType.EXECUTE_REQUEST, this::execute);
  }

  /** The protocol counts code points. */
  private static int inChars(String code, int cursor) {
    return code.offsetByCodePoints(
        0, Math.max(0, Math.min(cursor, code.codePointCount(0, code.length()))));
  }

  private <T> void on(
      MessageType<T> request, MessageType<?> reply, Function<T, Map<String, ?>> answer) {
    connection.setHandler(
        request,
        (env, message) -> {
          busyUntilDone(env);
          Map<String, Object> content = new HashMap<>(Map.of("status", "ok"));
          try {
            content.putAll(answer.apply(message.getContent()));
          } catch (RuntimeException | InternalError e) {
            content.putAll(
                error(
                    new Output.Failure(
                        e.getClass().getSimpleName(),
                        String.valueOf(e.getMessage()),
                        0,
                        List.of())));
          }
          env.reply(message(env, reply, content));
        });
  }

  private void execute(ShellReplyEnvironment env, Message<ExecuteRequest> message) {
    busyUntilDone(env);
    ExecuteRequest request = message.getContent();
    if (aborting) {
      env.reply(
          message(
              env,
              MessageType.EXECUTE_REPLY,
              Map.of("status", "aborted", "execution_count", count)));
      return;
    }
    int number = request.shouldStoreHistory() && !request.isSilent() ? ++count : count;
    if (!request.isSilent()) {
      publish(
          env,
          MessageType.PUBLISH_EXECUTE_INPUT,
          Map.of("code", request.getCode(), "execution_count", number));
    }
    Optional<Output.Failure> failure =
        evaluator
            .join()
            .evaluate(
                request.getCode(),
                line -> "cell " + number + ", line " + line,
                request.isSilent() ? output -> {} : sink(env, number));
    Map<String, Object> reply =
        new HashMap<>(
            failure
                .map(JupyterKernel::error)
                .orElseGet(
                    () ->
                        Map.of(
                            "status",
                            "ok",
                            "payload",
                            List.of(),
                            "user_expressions",
                            expressions(request.getUserExpr()))));
    reply.put("execution_count", number);
    // Taken before the reply, so that only what was sent in ignorance of the failure is dropped.
    List<Message<?>> queued =
        failure.isPresent() && request.shouldStopOnError() && !request.isSilent()
            ? queued((ShellChannel) env.getShell())
            : List.of();
    env.reply(message(env, MessageType.EXECUTE_REPLY, reply));
    env.resolveDeferrals();
    aborting = true;
    queued.forEach(waiting -> dispatch((ShellChannel) env.getShell(), waiting));
    aborting = false;
  }

  private static List<Message<?>> queued(ShellChannel shell) {
    LockSupport.parkNanos(QUEUE_WAIT_MILLIS * 1_000_000);
    List<Message<?>> queued = new ArrayList<>();
    while ((shell.getEvents() & ZMQ.Poller.POLLIN) != 0) {
      queued.add(shell.readMessage());
    }
    return queued;
  }

  private <T> void dispatch(ShellChannel shell, Message<T> message) {
    ShellReplyEnvironment env = connection.prepareReplyEnv(shell, message);
    Optional.ofNullable(connection.getHandler(message.getHeader().getType()))
        .ifPresent(handler -> handler.handle(env, message));
    env.resolveDeferrals();
  }

  private Map<String, Object> expressions(@Nullable Map<String, String> asked) {
    Map<String, Object> values = new HashMap<>();
    Objects.requireNonNullElse(asked, Map.<String, String>of())
        .forEach(
            (name, code) ->
                evaluator
                    .join()
                    .evaluate(
                        code,
                        line -> name,
                        output -> {
                          if (output instanceof Output.Shown shown) {
                            values.put(
                                name,
                                Map.of(
                                    "status",
                                    "ok",
                                    "data",
                                    Ipynb.data(shown),
                                    "metadata",
                                    Ipynb.metadata(shown)));
                          }
                        })
                    .ifPresent(failure -> values.put(name, error(failure))));
    return values;
  }

  private static Map<String, Object> error(Output.Failure failure) {
    return Ipynb.error("status", failure);
  }

  private Output.Sink sink(ShellReplyEnvironment env, int number) {
    Progress bar =
        new CellProgress(
            (id, isNew, data) ->
                publish(
                    env,
                    isNew
                        ? MessageType.PUBLISH_DISPLAY_DATA
                        : MessageType.PUBLISH_UPDATE_DISPLAY_DATA,
                    Map.of(
                        "data",
                        data,
                        "metadata",
                        Map.of(),
                        "transient",
                        Map.of("display_id", id))));
    return new Output.Sink() {
      @Override
      public void accept(Output output) {
        // A message holds what the notebook file will, with its type outside.
        Map<String, Object> content = new HashMap<>(Ipynb.output(output, number));
        publish(env, MessageType.getType(String.valueOf(content.remove("output_type"))), content);
      }

      @Override
      public Progress progress() {
        return bar;
      }
    };
  }

  /**
   * ZeroMQ's sockets are not to be used by a thread whose interrupt is set, as a stopped cell's is.
   */
  private void publish(ShellReplyEnvironment env, MessageType<?> type, Map<String, ?> content) {
    Message<?> message = message(env, type, content);
    CompletableFuture.runAsync(() -> connection.getIOPub().sendMessage(message), publisher).join();
  }

  private void busyUntilDone(ShellReplyEnvironment env) {
    publish(env, MessageType.PUBLISH_STATUS, Map.of("execution_state", "busy"));
    env.defer(() -> publish(env, MessageType.PUBLISH_STATUS, Map.of("execution_state", "idle")));
  }

  /**
   * The library's own headers have no seconds in their date, and the client's session in place of
   * the kernel's, by which a client tells that the kernel has restarted.
   */
  @SuppressWarnings("unchecked") // The content is only ever written as JSON.
  private Message<Object> message(
      ShellReplyEnvironment env, MessageType<?> type, Map<String, ?> content) {
    Header<Object> header =
        new Header<>(
            UUID.randomUUID().toString(),
            Ipynb.KERNEL,
            session,
            new KernelTimestamp(DATE.format(Instant.now())),
            (MessageType<Object>) type,
            PROTOCOL);
    return new Message<>(
        env.getContext().getIdentities(),
        header,
        env.getContext().getHeader(),
        null,
        content,
        null);
  }
}
