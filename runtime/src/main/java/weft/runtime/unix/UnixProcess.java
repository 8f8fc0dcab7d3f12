package weft.runtime.unix;

import java.util.Optional;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.process.ProcessAttachment;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.state.Table;

/** What UNIX adds to a process: {@link Descriptors}, {@link Signals} and a way to the files. */
public final class UnixProcess implements ProcessAttachment {
  private final Kernel kernel;
  private final UserProcess process;
  final Descriptors descriptors;
  final Signals signals;

  /** In a job's first process, the job's files, once it has asked for any. */
  private int directory = Table.NONE;

  public UnixProcess(Kernel kernel, UserProcess process) {
    this.kernel = kernel;
    this.process = process;
    this.descriptors = new Descriptors(kernel, process.pid());
    this.signals = new Signals(kernel, process);
  }

  static UnixProcess of(UserProcess process) {
    return (UnixProcess) process.attachment();
  }

  Directory directory() {
    if (directory == Table.NONE) {
      Directory shared =
          kernel.processes().survey().stream()
              .flatMap(other -> of(other).peekDirectory().stream())
              .findFirst()
              .orElseGet(() -> Directory.TYPE.make(kernel, "files"));
      directory = shared.index();
      kernel.objects().get(directory).retain();
      shared.load(process.image().disk());
    }
    return (Directory) kernel.objects().get(directory);
  }

  Optional<Directory> peekDirectory() {
    return Optional.ofNullable((Directory) kernel.objects().peek(directory));
  }

  @Override
  public void transfer(Archive archive) {
    descriptors.transfer(archive);
    directory = archive.word(directory);
    signals.transfer(archive);
  }

  @Override
  public void forkedFrom(UserProcess parent) {
    signals.inherit(of(parent).signals);
    descriptors.copyFrom(of(parent).descriptors);
  }

  @Override
  public boolean takesOutput(UserThread thread, byte[] text) {
    boolean buffers = descriptors.buffersConsole();
    if (buffers) {
      descriptors.print(UserMemory.of(thread), Descriptors.STANDARD_OUTPUT, Storage.wordsOf(text));
    }
    return buffers;
  }

  /** A parent that ignores the signal will never wait, so its children leave no zombies. */
  @Override
  public void childEnded(UserProcess child) {
    if (signals.actionOf(Signals.CHILD) == Signals.IGNORE) {
      kernel.processManager().reap(child);
    }
    signals.send(Signals.CHILD);
  }

  @Override
  public void lastThreadExits(UserThread thread) {
    descriptors.flushAll(UserMemory.of(thread));
  }

  @Override
  public void programEnded() {
    signals.inherit(null);
  }

  @Override
  public void ended() {
    descriptors.closeAll();
    Optional.ofNullable(kernel.processes().find(process.job() - 1))
        .flatMap(Directory::peekOf)
        .ifPresent(files -> files.processEnded(process.pid()));
  }

  @Override
  public void reaped() {
    peekDirectory().ifPresent(Directory::release);
  }
}
