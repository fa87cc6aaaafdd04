# Runs a function with the widest vectors that the processor has.

cdef extern from *:
    """
    #if defined(__GNUC__) && defined(__x86_64__)
    #include <cstdlib>
    /* Everything that the call reaches in its own module is compiled into this, once more. */
    template <class Call>
    __attribute__((target("avx2,bmi,bmi2,popcnt"), flatten)) static int sba_with_avx2(Call call) {
        return call();
    }
    static inline bool sba_uses_avx2() {
        static const bool found = __builtin_cpu_supports("avx2") &&
                                  __builtin_cpu_supports("bmi2") && !std::getenv("SBA_PORTABLE");
        return found;
    }
    #define sba_widely(function, ...) \\
        (sba_uses_avx2() ? sba_with_avx2([&] { return function(__VA_ARGS__); }) \\
                         : function(__VA_ARGS__))
    #else
    #define sba_widely(function, ...) function(__VA_ARGS__)
    #endif
    """
    # `widely(function, arguments...)`, for a function that returns an int and raises nothing.
    # The build neither fuses nor reorders arithmetic, so both copies give the same bits.
    int widely "sba_widely"(...) noexcept nogil
