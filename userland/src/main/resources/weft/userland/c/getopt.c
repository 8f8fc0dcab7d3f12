// getopt and getopt_long, as GNU has them: operands may stand among the options, and are moved behind them.

char *optarg;
int optind = 1;
int opterr = 1;
int optopt = '?';
const int no_argument = 0;
const int required_argument = 1;
const int optional_argument = 2;
struct option { const char *name; int has_arg; int *flag; int val; };

char *__letters;  // what is left of a word such as -abc
int __operands;   // how many operands were skipped
int __moved;      // how far they have been moved

// Moves the skipped operands behind the words that were read since.
void __move_operands(char **argv) {
  for (; __moved < optind; __moved++) {
    char *word = argv[__moved];
    for (int at = __moved; at > __moved - __operands; at--) argv[at] = argv[at - 1];
    if (__operands) argv[__moved - __operands] = word;
  }
}

int __long_option(int argc, char **argv, const struct option *options, int *index, int quiet) {
  char *name = argv[optind++] + 2;
  int length = strcspn(name, "="), found = -1, several = 0, loud = opterr && !quiet;
  for (int at = 0; options[at].name; at++) {
    if (strncmp(options[at].name, name, length) != 0) continue;
    several = found >= 0 && options[at].name[length];
    found = at;
    if (!options[at].name[length]) break;
  }
  if (found < 0 || several) {
    if (loud && several) fprintf(stderr, "%s: option '--%s' is ambiguous; possibilities:", argv[0], name);
    else if (loud) fprintf(stderr, "%s: unrecognized option '--%s'", argv[0], name);
    for (; loud && options->name; options++)
      if (strncmp(options->name, name, length) == 0) fprintf(stderr, " '--%s'", options->name);
    if (loud) fputc('\n', stderr);
    return optopt = 0, '?';
  }
  const struct option *option = options + found;
  if (name[length] && option->has_arg == no_argument) {
    if (loud) fprintf(stderr, "%s: option '--%s' doesn't allow an argument\n", argv[0], option->name);
    return optopt = option->val, '?';
  }
  if (name[length]) optarg = name + length + 1;
  else if (option->has_arg == required_argument && optind < argc) optarg = argv[optind++];
  else if (option->has_arg == required_argument) {
    if (loud) fprintf(stderr, "%s: option '--%s' requires an argument\n", argv[0], option->name);
    return optopt = option->val, quiet ? ':' : '?';
  }
  if (index) *index = found;
  return option->flag ? (*option->flag = option->val, 0) : option->val;
}

int __short_option(int argc, char **argv, const char *known) {
  int letter = *__letters++, quiet = *known == ':';
  const char *found = letter == ':' ? 0 : strchr(known, letter);
  int takes = found && found[1] == ':';
  if (takes && *__letters) optarg = __letters;
  if (takes || !*__letters) __letters = 0, optind++;
  if (!found) {
    if (opterr && !quiet) fprintf(stderr, "%s: invalid option -- '%c'\n", argv[0], letter);
    return optopt = letter, '?';
  }
  if (!takes || optarg || found[2] == ':') return letter;
  if (optind < argc) return optarg = argv[optind++], letter;
  if (opterr && !quiet) fprintf(stderr, "%s: option requires an argument -- '%c'\n", argv[0], letter);
  return optopt = letter, quiet ? ':' : '?';
}

int getopt_long(int argc, char *const *words, const char *known, const struct option *options, int *index) {
  char **argv = (char **) words;
  int order = *known == '+' || *known == '-' ? *known++ : 0;
  optarg = 0;
  if (optind == 0) optind = 1, __letters = 0;
  if (__letters) return __short_option(argc, argv, known);
  if (__moved > optind || !__operands) __operands = 0, __moved = optind;
  __move_operands(argv);
  while (optind < argc && (argv[optind][0] != '-' || !argv[optind][1])) {
    if (order == '+') return -1;
    if (order == '-') return optarg = argv[optind++], 1;
    __operands++, __moved = ++optind;
  }
  if (optind >= argc || strcmp(argv[optind], "--") == 0) {
    optind += optind < argc;
    __move_operands(argv);
    optind -= __operands;
    __operands = 0;
    return -1;
  }
  if (options && argv[optind][1] == '-') return __long_option(argc, argv, options, index, *known == ':');
  __letters = argv[optind] + 1;
  return __short_option(argc, argv, known);
}

inline int getopt(int argc, char *const *argv, const char *known) { return getopt_long(argc, argv, known, 0, 0); }
