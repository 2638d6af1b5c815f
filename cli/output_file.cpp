#include "output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <system_error>
#include <utility>

#include "nonsep/errors.hpp"
#include "signals.hpp"

namespace nonsep::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* half_written = "; it is now half written";

/// The descriptor that a name such as /dev/stdout or /dev/fd/3 stands for, or -1. To open such a
/// name anew would erase a file that the shell has opened for appending.
int descriptor_named(const fs::path& path) {
  if (path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  std::error_code ignored;
  if (!fs::equivalent(path.parent_path(), "/dev/fd", ignored)) return -1;
  const std::string number = path.filename().string();
  int descriptor = -1;
  std::from_chars(number.data(), number.data() + number.size(), descriptor);
  return descriptor;
}

/// Where the symbolic links lead, whether or not a file is there.
fs::path follow_links(fs::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int links = 0;
       links < most_links && descriptor_named(path) < 0 && fs::is_symlink(path, error); ++links) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

/// Holds all signals back while it exists.
class Undisturbed {
 public:
  Undisturbed() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  Undisturbed(const Undisturbed&) = delete;
  Undisturbed& operator=(const Undisturbed&) = delete;
  ~Undisturbed() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

}  // namespace

OutputFile::OutputFile(std::string path)
    : path_(std::move(path)), destination_(follow_links(path_)) {
  struct stat existing{};
  const bool exists = stat(path_.c_str(), &existing) == 0;
  const bool is_absent = !exists && errno == ENOENT;
  if (path_ == "-") {
    file_ = stdout;
  } else if (const int descriptor = descriptor_named(destination_); descriptor >= 0) {
    file_ = fdopen(dup(descriptor), "wb");
  } else if (exists && !S_ISREG(existing.st_mode)) {
    file_ = std::fopen(path_.c_str(), "wb");
  } else if (is_absent || access(path_.c_str(), W_OK) == 0) {
    open_beside();
    if (exists) {
      must_copy_ = file_ == nullptr || existing.st_nlink > 1 ||
                   fchown(fileno(file_), existing.st_uid, existing.st_gid) != 0;
      if (file_ == nullptr) file_ = std::tmpfile();  // the folder is not ours to write in
      if (file_ != nullptr) fchmod(fileno(file_), existing.st_mode & 0777);
    }
  }
  if (file_ == nullptr) fail();
}

/// Beside the destination, so that the rename stays within one file system.
void OutputFile::open_beside() {
  const Undisturbed undisturbed;
  const fs::path candidate =
      destination_.parent_path() /
      (destination_.filename().string().substr(0, 200) + "." + std::to_string(getpid()) + ".part");
  file_ = std::fopen(candidate.c_str(), "w+bx");
  if (file_ == nullptr) return;
  temporary_ = candidate;
  remove_on_signal(temporary_.c_str());
}

OutputFile::~OutputFile() {
  if (file_ != nullptr && file_ != stdout) static_cast<void>(std::fclose(file_));
  if (temporary_.empty()) return;
  unlink(temporary_.c_str());
  remove_on_signal(nullptr);
}

void OutputFile::write(std::string_view text) {
  if (!text.empty() && std::fwrite(text.data(), 1, text.size(), file_) != text.size()) fail();
}

void OutputFile::flush() {
  if (std::fflush(file_) != 0) fail();
}

void OutputFile::commit() {
  flush();
  if (must_copy_) {
    copy_into_place();
  } else if (!temporary_.empty() &&
             (fsync(fileno(file_)) != 0 || std::fclose(std::exchange(file_, nullptr)) != 0 ||
              std::rename(temporary_.c_str(), destination_.c_str()) != 0)) {
    fail();
  }
}

void OutputFile::copy_into_place() {
  const Undisturbed undisturbed;
  const std::unique_ptr<FILE, int (*)(FILE*)> target(
      fdopen(open(destination_.c_str(), O_WRONLY), "wb"), [](FILE* f) { return std::fclose(f); });
  const off_t size = ftello(file_);
  struct stat old{};
  if (!target || std::fseek(file_, 0, SEEK_SET) != 0 || fstat(fileno(target.get()), &old) != 0)
    fail();
  // The file grows first, so that a full disk leaves its old content.
  const std::array<char, 1 << 16> zeros{};
  for (off_t end = old.st_size; end < size;) {
    const ssize_t added =
        pwrite(fileno(target.get()), zeros.data(), std::min<off_t>(size - end, zeros.size()), end);
    if (added <= 0)
      fail(ftruncate(fileno(target.get()), old.st_size) == 0 ? "; it keeps its old content"
                                                             : half_written);
    end += added;
  }
  std::array<char, 1 << 16> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file_)) {
    if (std::fwrite(buffer.data(), 1, count, target.get()) != count) fail(half_written);
  }
  if (std::ferror(file_) != 0 || std::fflush(target.get()) != 0 ||
      ftruncate(fileno(target.get()), size) != 0)
    fail(half_written);
}

void OutputFile::fail(const char* outcome) const {
  throw InputError(Message{"cannot write it: " + std::generic_category().message(errno) + outcome,
                           "check the folder, its permissions and the free space", path_,
                           path_ == "-" ? "standard output" : path_});
}

void require_folder_for(const std::string& output) {
  std::error_code unknown;
  if (output != "-" && !fs::exists(output, unknown)) const OutputFile trial(output);
}

void refuse_overwriting(const std::string& output, const std::vector<std::string>& inputs) {
  struct stat written{};
  if (output == "-" || stat(output.c_str(), &written) != 0 || !S_ISREG(written.st_mode)) return;
  for (const std::string& input : inputs) {
    struct stat read{};
    if ((input == "-" ? fstat(STDIN_FILENO, &read) : stat(input.c_str(), &read)) != 0) continue;
    if (read.st_dev != written.st_dev || read.st_ino != written.st_ino) continue;
    throw InputError(Message{"writing there would replace the input " + quote(input),
                             "choose another name for the output", output, output});
  }
}

}  // namespace nonsep::cli
