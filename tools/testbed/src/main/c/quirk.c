/*
 * A Vulkan driver that passes every call to the library named by DRIVER, and adds the one behaviour
 * that QUIRK names. DriverQuirk.java compiles it.
 */
#include <dlfcn.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { CRASH_AT_START, HANG_AT_START, CRASH_IN_QUERY, HANG_IN_QUERY, CHATTER, MODIFIERS };

/* VkDrmFormatModifierProperties2EXT, and the list of them in a pNext chain. */
struct modifier { uint64_t modifier; uint32_t planes; uint64_t features; };
struct list { int type; struct list *next; uint32_t count; struct modifier *modifiers; };
enum { MODIFIER_LIST_2 = 1000158006 };

static int (*real_query)(void *, void *, void *);
static void (*real_format)(void *, int, struct list *);

static void *real(const char *name) { return dlsym(dlopen(DRIVER, RTLD_NOW), name); }

static void misbehave(int crash, int hang) {
  if (crash) raise(SIGSEGV);
  while (hang) pause();
}

static int query(void *device, void *info, void *properties) {
  misbehave(QUIRK == CRASH_IN_QUERY, QUIRK == HANG_IN_QUERY);
  if (QUIRK == CHATTER) {
    printf("driver: a line\ndriver: half a line");
    fflush(stdout);
  }
  return real_query(device, info, properties);
}

static void format(void *device, int format, struct list *chain) {
  static const struct modifier two[] = {{0, 1, 0x1}, {1ULL << 56, 2, 0x401 | 1ULL << 46}};
  real_format(device, format, chain);
  for (; chain && QUIRK == MODIFIERS; chain = chain->next) {
    if (chain->type == MODIFIER_LIST_2) {
      chain->count = 2;
      if (chain->modifiers) memcpy(chain->modifiers, two, sizeof two);
    }
  }
}

int vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version) {
  misbehave(QUIRK == CRASH_AT_START, QUIRK == HANG_AT_START);
  return ((int (*)(uint32_t *))real(__func__))(version);
}

void *vk_icdGetInstanceProcAddr(void *instance, const char *name) {
  void *function = ((void *(*)(void *, const char *))real(__func__))(instance, name);
  if (function && !strcmp(name, "vkGetPhysicalDeviceImageFormatProperties2")) {
    real_query = function;
    return query;
  }
  if (function && !strcmp(name, "vkGetPhysicalDeviceFormatProperties2")) {
    real_format = function;
    return format;
  }
  return function;
}
