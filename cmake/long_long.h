/* For scripts/lint. Makes the 64-bit types long long, as they are on macOS, where passing one to
   gmpxx is ambiguous. The guards are those of the GNU C library's headers for these types. */
#define _BITS_STDINT_INTN_H 1
#define _BITS_STDINT_UINTN_H 1
typedef signed char int8_t;
typedef short int16_t;
typedef int int32_t;
typedef long long int64_t;
typedef unsigned char uint8_t;
typedef unsigned short uint16_t;
typedef unsigned uint32_t;
typedef unsigned long long uint64_t;
