#pragma once

#define MODCOMB_VERSION "0.1.0"
