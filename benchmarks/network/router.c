// Passes IPv4 packets between the TUN devices peer1 to peer4, whose addresses end in those numbers. It stands in for
// netem, which not every kernel has. Each line of its input sets the network: DELAY_MS LOSS CUT. With CUT 1, nothing
// passes between hosts 1 and 2.
#define _GNU_SOURCE
#include <fcntl.h>
#include <linux/if.h>
#include <linux/if_tun.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { HOSTS = 4, MOST_QUEUED = 8192, LARGEST_PACKET = 9000, LAST_BYTE_OF_DESTINATION = 19 };

typedef struct {
    double due;
    int host;
    ssize_t length;
    unsigned char bytes[LARGEST_PACKET];
} Packet;

static Packet queue[MOST_QUEUED];
static long queued, delivered;
static struct pollfd inputs[HOSTS + 1];
static double delay_ms, loss;
static int is_cut;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static int open_device(int host) {
    struct ifreq request = {.ifr_flags = IFF_TUN | IFF_NO_PI};
    snprintf(request.ifr_name, IFNAMSIZ, "peer%d", host);
    int device = open("/dev/net/tun", O_RDWR | O_NONBLOCK);
    if (device < 0 || ioctl(device, TUNSETIFF, &request) < 0) {
        perror("/dev/net/tun");
        exit(1);
    }
    return device;
}

static void read_settings(void) {
    char line[100] = {0};
    if (read(STDIN_FILENO, line, sizeof line - 1) <= 0 || sscanf(line, "%lf %lf %d", &delay_ms, &loss, &is_cut) != 3) {
        exit(0);
    }
}

static void receive(int from) {
    while (queued - delivered < MOST_QUEUED) {
        Packet *packet = &queue[queued % MOST_QUEUED];
        packet->length = read(inputs[from].fd, packet->bytes, LARGEST_PACKET);
        if (packet->length <= LAST_BYTE_OF_DESTINATION) {
            return;
        }
        int to = packet->host = packet->bytes[LAST_BYTE_OF_DESTINATION];
        int is_routed = packet->bytes[0] >> 4 == 4 && to >= 1 && to <= HOSTS && !(is_cut && from + to == 3);
        packet->due = now() + delay_ms / 1000;
        queued += is_routed && drand48() >= loss;
    }
}

static void deliver(void) {
    for (; delivered < queued && queue[delivered % MOST_QUEUED].due <= now(); delivered++) {
        Packet *packet = &queue[delivered % MOST_QUEUED];
        if (write(inputs[packet->host].fd, packet->bytes, packet->length) < 0) {
            perror("A packet was lost");
        }
    }
}

int main(void) {
    for (int host = 0; host <= HOSTS; host++) {
        inputs[host] = (struct pollfd){.fd = host == 0 ? STDIN_FILENO : open_device(host), .events = POLLIN};
    }
    for (;;) {
        double wait = delivered < queued ? queue[delivered % MOST_QUEUED].due - now() : 0.5;
        ppoll(inputs, HOSTS + 1, &(struct timespec){.tv_nsec = wait > 0 ? wait * 1e9 : 0}, NULL);
        if (inputs[0].revents) {
            read_settings();
        }
        for (int host = 1; host <= HOSTS; host++) {
            if (inputs[host].revents) {
                receive(host);
            }
        }
        deliver();
    }
}
