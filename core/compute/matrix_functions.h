#include "core/compute/matrix.h"
