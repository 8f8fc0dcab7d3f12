#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

struct record { int id; char name[8]; long long total; };

static long size_of(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 ? status.st_size : -1;
}

int main(void) {
  char line[16], word[16];
  int a, b;
  if (!fopen("none.txt", "r")) perror("none.txt");
  if (!fopen("no/folder.txt", "w")) perror("");
  if (!fopen("x", "q")) printf("%m\n");
  FILE *file = fopen("a.txt", "w");
  printf("%d ", fprintf(file, "%d %d %s\n", 12, -7, "cars"));
  fputs("a line that is too long\n", file);
  fputc('z', file);
  printf("%ld ", size_of("a.txt"));
  fflush(file);
  printf("%ld %d\n", size_of("./a.txt"), fgetc(file));
  fclose(file);

  file = fopen("a.txt", "r");
  printf("%d", fscanf(file, "%d %d %s ", &a, &b, word));
  printf(" %d %d %s at %ld\n", a, b, word, ftell(file));
  while (fgets(line, sizeof line, file)) printf("[%s] %d\n", line, feof(file) != 0);
  printf("%d %d\n", fscanf(file, "%d", &a), fprintf(file, "no") < 0);
  rewind(file);
  ungetc(getc(file) + 1, file);
  char *whole = NULL;
  size_t room = 0;
  for (int length; (length = getline(&whole, &room, file)) > 0;) printf("%d %s", length, whole);
  fseek(file, -3, SEEK_END);
  printf("\n%c", getc(file));
  fseek(file, -2, SEEK_CUR);
  printf("%c\n", getc(file));
  fclose(file);

  file = fopen("a.txt", "a+");
  fputs("more", file);
  fseek(file, 0, SEEK_SET);
  printf("%c %ld\n", getc(file), size_of("a.txt"));
  fclose(file);
  printf("%d ", fopen("a.txt", "wx") == NULL && errno == EEXIST);
  printf("%d ", rename("a.txt", "b.txt"));
  printf("%ld %ld ", size_of("a.txt"), size_of("b.txt"));
  printf("%d ", remove("b.txt"));
  printf("%d\n", remove("b.txt"));

  struct record out[2] = {{1000, "ann", -5}, {-70000, "bob", 1LL << 40}}, in[3];
  file = tmpfile();
  printf("%d ", (int) fwrite(out, sizeof *out, 2, file));
  rewind(file);
  printf("%d ", (int) fread(in, sizeof *in, 3, file));
  printf("%d %s %lld %d\n", in[1].id, in[1].name, in[1].total, feof(file) != 0);
  fclose(file);

  mkdir("logs", 0777);
  file = fopen("logs/big", "w+");
  for (int n = 0; n < 1000; n++) fprintf(file, "%d\n", n);
  fprintf(file, "%500d\n", 5);
  printf("%ld ", size_of("logs/big"));
  rewind(file);
  for (b = 0; fscanf(file, "%d", &a) == 1;) b += a;
  printf("%d\n", b);
}
