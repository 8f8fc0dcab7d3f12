// Time. A cycle of the machine counts as a millisecond, and the time zone is UTC.
//
// The checker takes it that the functions here, those that are not inline, may branch on the clock
// without its steering the program. An inline one must not branch on the clock or on a sleep's length.

typedef long time_t;
typedef long clock_t;
typedef int clockid_t;
typedef unsigned useconds_t;
typedef long suseconds_t;
struct timespec { time_t tv_sec; long tv_nsec; };
struct timeval { time_t tv_sec; long tv_usec; };
const int CLOCK_REALTIME = 0;
const int CLOCK_MONOTONIC = 1;
const int CLOCK_PROCESS_CPUTIME_ID = 2;
const int CLOCK_MONOTONIC_RAW = 4;
const int CLOCK_REALTIME_COARSE = 5;
const int CLOCK_MONOTONIC_COARSE = 6;
const int CLOCK_BOOTTIME = 7;
const int TIMER_ABSTIME = 1;
const int TIME_UTC = 1;
const long CLOCKS_PER_SEC = 1000000;

// The clocks start far apart and far from 0, so that a span, or a time on the wrong clock, is no good
// deadline. They start low enough that a time in milliseconds still fits in a long.
const int __BOOT_DATE = 864000;
const int __BOOT_UPTIME = 600;
inline int __start_of(clockid_t clock) {
  return clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE ? __BOOT_DATE : clock == CLOCK_PROCESS_CPUTIME_ID ? 0 : __BOOT_UPTIME;
}
inline int __is_clock(unsigned clock) { return clock <= CLOCK_BOOTTIME && clock != 3; }

// A span is rounded up to whole cycles, and cut to 23 days, which is about as far as the kernel counts.
const int __LONGEST = 2000000;
inline int __cycles_in(unsigned seconds) { return (seconds - (seconds - __LONGEST) * (seconds > __LONGEST)) * 1000; }
inline int __cycles_in_micro(unsigned microseconds) { return microseconds / 1000 + (microseconds % 1000 != 0); }
inline int __not_negative(int number) { return number & ~(number >> 31); }

int __is_span(const struct timespec *span) { return span->tv_sec >= 0 && span->tv_nsec >= 0 && span->tv_nsec < 1000000000; }
int __cycles(const struct timespec *span) { return __cycles_in(span->tv_sec) + (span->tv_nsec + 999999u) / 1000000; }

// Gives -1 for a deadline that is not valid.
int __cycles_until(const struct timespec *deadline, clockid_t clock) {
  if (deadline->tv_nsec < 0 || deadline->tv_nsec >= 1000000000 || !__is_clock(clock)) return -1;
  if (deadline->tv_sec < __start_of(clock)) return 0;
  return __not_negative(__cycles_in(deadline->tv_sec - __start_of(clock)) + (deadline->tv_nsec + 999999) / 1000000 - __sys(time));
}

// Gives 0, or in interruptible.c, EINTR.
inline int __sleep_for(int cycles, struct timespec *left) { __sys(sleep, cycles); return 0; }
inline unsigned sleep(unsigned seconds) { return __sleep_for(__cycles_in(seconds), 0); }
inline int usleep(useconds_t microseconds) { return __sleep_for(__cycles_in_micro(microseconds), 0) ? __failure(EINTR) : 0; }
inline int nanosleep(const struct timespec *span, struct timespec *left) {
  return !__is_span(span) ? __failure(EINVAL) : __sleep_for(__cycles(span), left) ? __failure(EINTR) : 0;
}
inline int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left) {
  return !__is_span(time) || !__is_clock(clock) ? EINVAL
      : flags & TIMER_ABSTIME ? __sleep_for(__cycles_until(time, clock), 0) : __sleep_for(__cycles(time), left);
}

inline time_t time(time_t *result) {
  return result ? (*result = __sys(time) / 1000 + __BOOT_DATE) : __sys(time) / 1000 + __BOOT_DATE;
}
inline clock_t clock(void) { return __sys(cpu_time) * 1000u; }

inline void __set_timespec(struct timespec *result, int cycles, int start) {
  result->tv_sec = cycles / 1000 + start;
  result->tv_nsec = cycles % 1000 * 1000000;
}

inline void __set_timeval(struct timeval *result, int cycles, int start) {
  result->tv_sec = cycles / 1000 + start;
  result->tv_usec = cycles % 1000 * 1000;
}

inline int clock_gettime(clockid_t clock, struct timespec *result) {
  if (__is_clock(clock))
    __set_timespec(result, clock == CLOCK_PROCESS_CPUTIME_ID ? __sys(cpu_time) : __sys(time), __start_of(clock));
  return __is_clock(clock) ? 0 : __failure(EINVAL);
}

inline int clock_getres(clockid_t clock, struct timespec *result) {
  if (result && __is_clock(clock)) __set_timespec(result, 1, 0);
  return __is_clock(clock) ? 0 : __failure(EINVAL);
}

inline int timespec_get(struct timespec *result, int base) { return base == TIME_UTC ? (clock_gettime(CLOCK_REALTIME, result), base) : 0; }

inline void __combine_times(const struct timeval *a, const struct timeval *b, int sign, struct timeval *result) {
  int micro = a->tv_usec + sign * b->tv_usec + 1000000;
  result->tv_sec = a->tv_sec + sign * b->tv_sec + micro / 1000000 - 1;
  result->tv_usec = micro % 1000000;
}

struct timezone { int tz_minuteswest, tz_dsttime; };
inline int gettimeofday(struct timeval *result, void *zone) {
  if (result) __set_timeval(result, __sys(time), __BOOT_DATE);
  if (zone) ((struct timezone *) zone)->tz_minuteswest = ((struct timezone *) zone)->tz_dsttime = 0;
  return 0;
}

struct tm { int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst; };

// All callers share these two, as in any C library, so two threads can race on them.
// Reports show a name that starts with __shared_ without its first two underscores.
struct tm __shared_buffer_of_localtime;
char __shared_buffer_of_ctime[26];

// A time_t has 32 bits, and in all its years every fourth is a leap year.
inline int __days_of_year(int year) { return year % 4 ? 365 : 366; }
int __days_of_month(int year, int month) { return "303232332323"[month] - '0' + 28 + (month == 1 && year % 4 == 0); }

struct tm *gmtime_r(const time_t *time, struct tm *date) {
  int day = *time / 86400, seconds = *time % 86400, year = 70, month = 0;
  if (seconds < 0) seconds += 86400, day--;
  date->tm_sec = seconds % 60;
  date->tm_min = seconds / 60 % 60;
  date->tm_hour = seconds / 3600;
  date->tm_wday = (day % 7 + 11) % 7;
  while (day < 0) day += __days_of_year(--year);
  while (day >= __days_of_year(year)) day -= __days_of_year(year++);
  date->tm_yday = day;
  while (day >= __days_of_month(year, month)) day -= __days_of_month(year, month++);
  date->tm_year = year;
  date->tm_mon = month;
  date->tm_mday = day + 1;
  date->tm_isdst = 0;
  return date;
}

time_t mktime(struct tm *date) {
  int month = (date->tm_mon % 12 + 12) % 12, year = date->tm_year + (date->tm_mon - month) / 12;
  if (year < 2 || year > 137) __sys(misuse, "gives mktime a year outside 1902 to 2037, which Weft's time_t of 32 bits cannot hold");
  int day = 365 * (year - 70) + (year - 1) / 4 - 17 + date->tm_mday - 1;
  while (month > 0) day += __days_of_month(year, --month);
  time_t time = ((day * 24 + date->tm_hour) * 60 + date->tm_min) * 60 + date->tm_sec;
  gmtime_r(&time, date);
  return time;
}
inline time_t timegm(struct tm *date) { return mktime(date); }
inline void tzset(void) {}

inline struct tm *localtime_r(const time_t *time, struct tm *date) { return gmtime_r(time, date); }
inline struct tm *gmtime(const time_t *time) { return gmtime_r(time, &__shared_buffer_of_localtime); }
inline struct tm *localtime(const time_t *time) { return gmtime(time); }

// Returns which day of its year of ISO weeks a date is. It is below 0 if that year has not begun.
int __iso_day(int day, int weekday) { return day - (day - weekday + 382) % 7 + 3; }

int __iso_date(const struct tm *date, int wantsYear) {
  int year = date->tm_year + 1900, day = __iso_day(date->tm_yday, date->tm_wday);
  int next = __iso_day(date->tm_yday - 365 - (year % 4 == 0), date->tm_wday);
  if (day < 0) day = __iso_day(date->tm_yday + 365 + (--year % 4 == 0), date->tm_wday);
  else if (next >= 0) day = next, year++;
  return wantsYear ? year : day / 7 + 1;
}

// Returns the number that a conversion of strftime stands for, or -1.
int __date_number(int letter, const struct tm *date) {
  int year = date->tm_year, day = date->tm_yday, weekday = date->tm_wday;
  switch (letter) {
    case 'S': return date->tm_sec;
    case 'M': return date->tm_min;
    case 'H': case 'k': return date->tm_hour;
    case 'I': case 'l': return (date->tm_hour + 11) % 12 + 1;
    case 'd': case 'e': return date->tm_mday;
    case 'm': return date->tm_mon + 1;
    case 'y': return year % 100;
    case 'Y': return year + 1900;
    case 'C': return year / 100 + 19;
    case 'j': return day + 1;
    case 'w': return weekday;
    case 'u': return (weekday + 6) % 7 + 1;
    case 'U': return (day + 7 - weekday) / 7;
    case 'W': return (day + 7 - (weekday + 6) % 7) / 7;
    case 'V': return __iso_date(date, 0);
    case 'G': return __iso_date(date, 1);
    case 'g': return __iso_date(date, 1) % 100;
    case 's': return (((day + (year - 70) * 365 + (year - 69) / 4) * 24 + date->tm_hour) * 60 + date->tm_min) * 60 + date->tm_sec;
    default: return -1;
  }
}

// Returns the word after so many others.
const char *__word(const char *words, int skipped) {
  while (skipped-- > 0 && *words) words += strlen(words) + 1;
  return words;
}

// Returns the format that any other conversion stands for, or 0.
const char *__date_text(int letter, const struct tm *date) {
  switch (letter) {
    case 'a': case 'A': return __word("Sunday\0Monday\0Tuesday\0Wednesday\0Thursday\0Friday\0Saturday\0", date->tm_wday);
    case 'b': case 'h': case 'B':
      return __word("January\0February\0March\0April\0May\0June\0July\0August\0September\0October\0November\0December\0", date->tm_mon);
    case 'p': return date->tm_hour < 12 ? "AM" : "PM";
    case 'P': return date->tm_hour < 12 ? "am" : "pm";
    case 'T': case 'X': return "%H:%M:%S";
    case 'R': return "%H:%M";
    case 'r': return "%I:%M:%S %p";
    case 'D': case 'x': return "%m/%d/%y";
    case 'F': return "%Y-%m-%d";
    case 'c': return "%a %b %e %T %Y";
    case 'z': return "+0000";
    case 'Z': return "UTC";
    case 'n': return "\n";
    case 't': return "\t";
    default: return 0;
  }
}

// Writes one conversion of strftime, as snprintf would. The flag is one of - _ 0 ^, or 0.
int __date_field(char *to, size_t size, int flag, int letter, const struct tm *date) {
  int number = __date_number(letter, date), digits = flag == '-' || strchr("uws", letter) ? 1 : letter == 'j' ? 3 : 2;
  if (number >= 0)
    return snprintf(to, size, flag == '_' || (flag != '0' && strchr("ekl", letter)) ? "%*d" : "%0*d", digits, number);
  const char *text = __date_text(letter, date);
  if (!text) return snprintf(to, size, letter == '%' ? "%%" : "%%%c", letter);
  int length = strchr("abh", letter) ? snprintf(to, size, "%.3s", text) : strftime(to, size, text, date);
  for (int at = 0; flag == '^' && at < length && at < size; at++) to[at] = toupper(to[at]);
  return length ? length : size;
}

size_t strftime(char *to, size_t size, const char *format, const struct tm *date) {
  size_t length = 0;
  for (; *format && length < size; format++)
    if (*format == '%' && format[1]) {
      int flag = strchr("-_0^", format[1]) && format[2] ? *++format : 0;
      if (strchr("EO", format[1]) && format[2]) format++;
      length += __date_field(to + length, size - length, flag, *++format, date);
    } else to[length++] = *format;
  if (length >= size) return 0;
  to[length] = 0;
  return length;
}

char *asctime_r(const struct tm *date, char *to) {
  strftime(to, 26, "%c\n", date);
  return to;
}

char *ctime_r(const time_t *time, char *to) {
  struct tm date;
  return asctime_r(localtime_r(time, &date), to);
}

inline char *asctime(const struct tm *date) { return asctime_r(date, __shared_buffer_of_ctime); }
inline char *ctime(const time_t *time) { return asctime(localtime(time)); }
